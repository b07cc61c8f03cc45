/** The picture on the visible screen, at the Geneve's own size. Each pixel is 0xRRGGBB. */
async function screenPicture(workbench): Promise<{ width: number; pixels: number[] }> {
  const screen = await workbench.webview('#monitor canvas[data-width]');
  const { width, pixels } = await screen.locator('#monitor canvas').evaluate((canvas: HTMLCanvasElement) => {
    const [width, height] = [canvas.dataset.width, canvas.dataset.height].map(Number);
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, 0, 0, width, height);
    const { data } = context.getImageData(0, 0, width, height);
    const rgb = Array.from(
      { length: width * height },
      (_, i) => (data[4 * i] << 16) | (data[4 * i + 1] << 8) | data[4 * i + 2],
    );
    // An array of this length would take seconds to hand over.
    return { width, pixels: JSON.stringify(rgb) };
  });
  return { width, pixels: JSON.parse(pixels) };
}

/** For each row of characters at the top of an 80-column screen, the column after its last lit pixel. */
export async function lineLengths(workbench, rows: number) {
  const [margin, cellWidth, cellHeight] = [16, 6, 8];
  const { width, pixels } = await screenPicture(workbench);
  return Array.from({ length: rows }, (_, row) => {
    const band = pixels.slice(row * cellHeight * width, (row + 1) * cellHeight * width);
    const rightmost = band.reduce((x, pixel, i) => (pixel === pixels[0] ? x : Math.max(x, i % width)), 0);
    return rightmost === 0 ? 0 : Math.floor((rightmost - margin) / cellWidth) + 1;
  });
}

/** Clicks the screen of a program that has not ended, and gives its page. */
export async function takeKeyboard(workbench) {
  const screen = await workbench.webview('#monitor');
  await screen.getByRole('button', { name: /^(Pause|Continue)$/, disabled: false }).waitFor();
  await screen.locator('#monitor').click();
  await screen.getByText('Shift+Esc').waitFor();
  return screen;
}
