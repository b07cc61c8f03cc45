import { expect, test } from 'vitest';
import { useWorkbench } from './support/useWorkbench';

const READER = `* Reads the first line of a file.
       COPY "EQUATES"

START  LWPI >F000
       LI   R0,PAB
       XOP  @DEVICE,0
       MOVB @READ,@PAB
       XOP  @DEVICE,0
       LI   R0,TTY       show it
       LI   R1,BUFFER
       MOV  @PAB+12,R2
       XOP  @VIDEO,0
L JNE L     : retry, then give up
       IF   TRACE
       BL   @DUMP
       FI
       BLWP @0

VIDEO  DATA 6
DEVICE DATA 8
READ   BYTE 2,0
PAB    DATA >0014,0,BUFFER,0,80,0,0
       BYTE 0,9
       TEXT 'DSK1.<b>*X'
BUFFER BSS  80
       END
`;

const SHARING = 'START  BL   @SUB\n       BLWP @0\n       COPY "shared.a99"\n';

const workbench = useWorkbench({
  files: {
    'reader.a99': READER,
    EQUATES: '* The opcode of video.writeTTY\nTTY    EQU  >27\nTRACE  EQU  0\nROOM   EQU  TTY+TRAC\n',
    'main.a99': 'START  BL   @SUB\n       BLWP @0\n       COPY "PART"\n',
    PART: 'SUB    LI   R1,START\n       RT\n',
    'shared.a99': 'SUB    CLR  R1\n       RT\n',
    'one.a99': SHARING,
    '$(zap).a99': SHARING,
    'blank.a99': '* New\n',
  },
});

const editorText = async () =>
  (
    await workbench()
      .page.locator('.editor-instance .view-lines')
      .first()
      .evaluate((lines) =>
        [...lines.children]
          .toSorted((a: HTMLElement, b: HTMLElement) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent)
          .join('\n'),
      )
  ).replaceAll('\u00a0', ' ');

async function hoverAt(line, column, text) {
  const { page } = workbench();
  // With a hover open, the keys would only give it the focus.
  await page.keyboard.press('Escape');
  await workbench().goTo(line, column);
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.press('ControlOrMeta+I');
  const hover = page.locator('.monaco-hover:visible', { hasText: text }).first();
  await hover.waitFor();
  await hover.evaluate((element) => Promise.all(element.getAnimations().map(({ finished }) => finished)));
  return hover;
}

test('hints name the calls, and hovers explain an instruction, a call and a PAB, in both themes', async () => {
  const bench = workbench();
  await bench.open('reader.a99');
  await expect.poll(editorText).toMatch(/device\.OPEN[^]*device\.READ[^]*video\.writeTTY/);
  for (const theme of ['dark', 'light']) {
    await hoverAt(11, 9, 'Status bits');
    await bench.screenshot(`editing-instruction-${theme}`);
    await hoverAt(8, 9, 'Reads one record');
    await bench.screenshot(`editing-call-${theme}`);
    const pab = await hoverAt(22, 15, 'DIS/VAR, input, sequential');
    expect(await pab.innerText()).toContain('"DSK1.<b>*" (length 9)');
    await bench.screenshot(`editing-pab-${theme}`);
    await bench.command('Preferences: Toggle between Light/Dark Themes');
  }
});

test("the quick fix mends a PAB's name length, and formatting aligns a line", async () => {
  const bench = workbench();
  await bench.open('reader.a99');
  await bench.page.locator('.squiggly-warning').first().waitFor();
  await bench.goTo(23, 15);
  await bench.command('Auto Fix');
  await expect.poll(editorText).toContain('BYTE 0,10');
  await bench.command('Format Document');
  await expect.poll(editorText).toContain('L      JNE  L            : retry, then give up');
});

test('F12 leads into a file without a suffix, which gets errors and rename once it is switched to the language', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('reader.a99');
  await bench.goTo(9, 17);
  await bench.command('Go to Definition');
  await page.locator('.tab.active', { hasText: 'EQUATES' }).waitFor();
  await bench.command('Treat This File as Geneve Assembly');
  await hoverAt(4, 18, 'did you mean TRACE?');
  await bench.goTo(2, 2);
  await page.keyboard.press('F2');
  await page.locator('.rename-box input').fill('WRITE');
  await page.keyboard.press('Enter');
  await expect.poll(editorText).toContain('WRITE+TRAC');
  await bench.open('reader.a99');
  await expect.poll(editorText).toContain('LI   R0,WRITE');
});

test('a snippet, completion and Enter make a program in columns', async () => {
  const bench = workbench();
  const { page } = bench;
  const accept = async (typed, suggestion) => {
    await page.keyboard.type(typed, { delay: 60 });
    // A list that was asked for during the typing may come too late for its word, and is then dropped.
    const row = page.locator('.suggest-widget .monaco-list-row.focused', { hasText: suggestion });
    await bench.retry(async () => {
      if (!(await row.isVisible())) await page.keyboard.press('Control+Space');
      await row.waitFor({ timeout: 3000 });
    });
    await bench.screenshot(`editing-completion-${typed.length}`);
    await page.keyboard.press('Tab');
  };
  await bench.open('blank.a99');
  await bench.goTo(2);
  await accept('program', 'program');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await accept('LI R0,setCur', 'video.setCursor');
  await page.keyboard.type(' home\n', { delay: 60 });
  await expect.poll(editorText).toContain('       LI   R0,>02       home\n');
  await page.keyboard.type('XOP @VIDEO,0\n', { delay: 60 });
  await expect.poll(editorText).toMatch(/\n {7}XOP {2}@VIDEO,0\s*video\.setCursor/);
  await bench.screenshot('editing-typed');
});

test('F5 in a copied file without a suffix runs its main file', async () => {
  const bench = workbench();
  await bench.open('main.a99');
  await bench.goTo(3, 15);
  await bench.command('Go to Definition');
  await bench.page.locator('.tab.active', { hasText: 'PART' }).waitFor();
  await bench.command('Treat This File as Geneve Assembly');
  await bench.addBreakpoint(2);
  await bench.page.keyboard.press('F5');
  await bench.stoppedAt(2);
  await bench.page.locator('.debug-call-stack .stack-frame', { hasText: 'main.a99' }).waitFor();
});

test('F5 in a file that two programs copy asks which is to run', async () => {
  const bench = workbench();
  await bench.open('shared.a99');
  await bench.addBreakpoint(2);
  await bench.page.keyboard.press('F5');
  await bench.page.locator('.quick-input-list').getByText('$(zap).a99', { exact: true }).waitFor();
  await bench.screenshot('editing-which-program');
  await bench.choose('$(zap).a99');
  await bench.stoppedAt(2);
  await bench.page.locator('.debug-call-stack .stack-frame', { hasText: '$(zap).a99' }).waitFor();
});
