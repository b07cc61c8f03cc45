// Pages are built from elements and text nodes alone, so nothing from a program or a disk can become markup.
import '@vscode/codicons/dist/codicon.css';
import './base.css';

type Child = Node | string | undefined | false;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
}

export function icon(name: string): HTMLElement {
  const element = el('span', `codicon codicon-${name}`);
  element.ariaHidden = 'true';
  return element;
}

export function titled<Titled extends HTMLElement>(element: Titled, title: string): Titled {
  element.title = title;
  return element;
}

/** As in a toolbar. */
export function button(title: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = titled(el('button', 'action', ...children), title);
  element.ariaLabel = title;
  element.addEventListener('click', (event) => {
    event.stopPropagation();
    onClick();
  });
  return element;
}

export function link(text: string, onClick: () => void): HTMLButtonElement {
  const element = button(text, onClick, text);
  element.className = 'link';
  element.removeAttribute('title');
  return element;
}

/** Handles keys by `KeyboardEvent.key`, and keeps those from the workbench. All others pass on to it. */
export function onKeys(element: HTMLElement, handlers: Partial<Record<string, () => void>>): void {
  element.addEventListener('keydown', (event) => {
    const handler = handlers[event.key];
    if (!handler || event.target !== element || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    handler();
  });
}

/** The four arrow keys, for `onKeys`. */
export function arrows(move: (dx: number, dy: number) => void): Record<string, () => void> {
  return {
    ArrowLeft: () => move(-1, 0),
    ArrowRight: () => move(1, 0),
    ArrowUp: () => move(0, -1),
    ArrowDown: () => move(0, 1),
  };
}
