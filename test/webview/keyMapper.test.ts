import { expect, it } from 'vitest';
import { KeyMapper } from '../../webview/screen/keyMapper';

/** Each event is `-code` for a release, or `code key modifiers...` for a press. */
function mapped(events, joystick = undefined) {
  const sent = [];
  const mapper = new KeyMapper(({ device, name }, down) =>
    sent.push(`${down ? '+' : '-'}${device === 'keyboard' ? '' : device}${name}`),
  );
  mapper.joystick = joystick;
  for (const event of events) {
    const [code, key = code === 'Space' ? ' ' : code, ...modifiers] = event.split(' ');
    if (code === 'blur') mapper.releaseAll();
    else if (code.startsWith('-')) mapper.release(code.slice(1));
    else mapper.press({ code, key, getModifierState: (name) => modifiers.includes(name) });
  }
  return sent.join(' ');
}

it.each([
  ['Shift+A, then the focus goes', ['ShiftRight Shift', 'KeyA A Shift', 'blur'], '+ShiftRight +KeyA -KeyA -ShiftRight'],
  ['Ctrl+C', ['ControlLeft Control', 'KeyC c Control'], '+ControlLeft +KeyC'],
  ['a capital by Caps Lock', ['KeyA A CapsLock'], '+KeyA'],
  ['a function key', ['F5', '-F5'], '+F5 -F5'],
  ['a key that repeats, and a modifier', ['ShiftLeft Shift', 'ShiftLeft Shift', 'F1', 'F1'], '+ShiftLeft +F1 +F1'],
  ['a release without a press', ['-Enter'], ''],
  ['a German z', ['KeyY z', '-KeyY'], '+KeyZ -KeyZ'],
  ['a German #', ['Backslash #', '-Backslash'], '+ShiftLeft +Digit3 -ShiftLeft -Digit3'],
  ['a German /', ['ShiftLeft Shift', 'Digit7 / Shift'], '+ShiftLeft -ShiftLeft +Slash +ShiftLeft'],
  [
    'a German @, which Windows makes with Ctrl',
    ['ControlLeft Control', 'AltRight AltGraph', 'KeyQ @ AltGraph'],
    '+ControlLeft -ControlLeft +ShiftLeft +Digit2 -ShiftLeft +ControlLeft',
  ],
  ['a German ö and a dead key', ['Semicolon ö', 'Equal Dead'], ''],
  ['a Russian Ctrl+C', ['ControlLeft Control', 'KeyC с Control'], '+ControlLeft +KeyC'],
  ["the keypad's 1", ['Numpad1 1'], '+Digit1'],
])('%s', (_, events, expected) => expect(mapped(events)).toBe(expected));

it('makes a joystick of the arrows and Space alone', () => {
  expect(mapped(['ArrowLeft', 'ArrowLeft', 'Space', 'KeyQ q', '-ArrowLeft'], 2)).toBe('+2left +2fire +KeyQ -2left');
});
