// The README as the extension's page. There, a link or a picture can only be fetched from a public repository.

const RELATIVE = String.raw`\((?!\w+:|#)([^)#]+)[^)]*\)`;
const PICTURE = new RegExp(String.raw`!\[[^\]]*\]${RELATIVE}\n*`, 'g');
const LINK = new RegExp(String.raw`\[([^\]]*)\]${RELATIVE}`, 'g');

/** With a repository, vsce points links and pictures into it. Without one they would be dead, and vsce refuses them. */
export function extensionPage(readme, { repository }) {
  return repository ? readme : readme.replace(PICTURE, '').replace(LINK, '$1 (`$2`)');
}
