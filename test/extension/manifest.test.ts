import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const { contributes, icon } = JSON.parse(readFileSync('package.json', 'utf8'));
const commands = contributes.commands.map(({ command }) => command);
const settings = contributes.configuration.properties;
const steps = contributes.walkthroughs.flatMap((walkthrough) => walkthrough.steps);

// Users have these in their key bindings and settings. Add to the lists; never take from them.
const PROMISED_COMMANDS = `
  debugFile runFile profileFile useAssemblyLanguage newProject copyExamples
  showScreen showCalls showVideo showMemoryMap showProfileHints hideProfileHints
  screen.togglePause screen.chooseSpeed screen.toggleSound screen.toggleMouse screen.chooseJoystick
  screen.paste screen.saveScreenshot
  newDisk openDisk showSectorMap undoLastRun exportTiFile toggleProtection`;
const PROMISED_SETTINGS = 'dialect includeFolders defines mute testCycleLimit';

const idsOf = (names) =>
  names
    .match(/\S+/g)
    .map((name) => `geneve.${name}`)
    .sort();

it('has the commands and settings that have been promised', () => {
  expect(commands.toSorted()).toEqual(idsOf(PROMISED_COMMANDS));
  expect(Object.keys(settings).sort()).toEqual(idsOf(PROMISED_SETTINGS));
});

it('describes each setting and launch attribute', () => {
  const attributes = contributes.debuggers[0].configurationAttributes.launch.properties;
  const undescribed = Object.entries({ ...settings, ...attributes }).filter(([, { description }]) => !description);
  expect(undescribed).toEqual([]);
});

it('offers only commands that it has, in menus and in the walkthrough', () => {
  const inMenus = Object.values(contributes.menus).flatMap((menu) => menu.map(({ command }) => command));
  const inSteps = JSON.stringify(steps).match(/(?<=command:)geneve\.[\w.]+/gi);
  expect(commands).toEqual(expect.arrayContaining([...inMenus, ...inSteps]));
});

it('names only files that are there', () => {
  const paths = [icon, ...steps.map(({ media }) => media.markdown)];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
