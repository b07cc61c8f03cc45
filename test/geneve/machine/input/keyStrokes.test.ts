import { expect, it } from 'vitest';
import { keysOfText } from '../../../../src/geneve/machine/input/keyStrokes';

it.each([
  ['aA?', ['KeyA', 'ShiftLeft+KeyA', 'ShiftLeft+Slash']],
  ['\r\\r\n\r\n\\n', ['Enter', 'Enter', 'Enter', 'Enter', 'Enter']],
  ['{F1}{up}{Ctrl+C}\x03', ['F1', 'ArrowUp', 'ControlLeft+KeyC', 'ControlLeft+KeyC']],
  ['\\{1}', ['ShiftLeft+BracketLeft', 'Digit1', 'ShiftLeft+BracketRight']],
  ['A:\\X\\\\r', ['ShiftLeft+KeyA', 'ShiftLeft+Semicolon', 'Backslash', 'ShiftLeft+KeyX', 'Backslash', 'KeyR']],
])('types %j', (text, strokes) => {
  expect(keysOfText(text).map((stroke) => stroke.join('+'))).toEqual(strokes);
});

it('names what the keyboard lacks', () => {
  expect(() => keysOfText('{F13}')).toThrow('{F13}');
  expect(() => keysOfText('ä')).toThrow('"ä"');
});
