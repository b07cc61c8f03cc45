import { hexDigits } from '../../src/geneve/hex';
import { RGB } from '../../src/geneve/machine/vdp/colours';
import { TRANSPARENT, type PackedPicture } from '../../src/host/views/packedPicture';

/** As ImageData has a colour on a little-endian host: alpha, blue, green, red. */
function pixelOf(colour: number): number {
  if (colour === TRANSPARENT) return 0;
  const rgb = RGB[colour];
  return 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

export function cssColour(colour: number): string {
  return `#${hexDigits(RGB[colour], 6)}`;
}

/**
 * Shows a picture sharply at any size. The canvas holds the next whole multiple of it, which the browser shrinks
 * smoothly; stretching it straight to its size would make some strokes of each letter thicker than others.
 */
export class Bitmap {
  readonly canvas = document.createElement('canvas');
  private readonly original = document.createElement('canvas');
  private image: ImageData | undefined;
  private size = { width: 0, height: 0 };
  private readonly observer = new ResizeObserver(([{ contentRect }]) => {
    this.size = contentRect;
    this.enlarge();
  });

  constructor() {
    this.observer.observe(this.canvas);
  }

  show({ width, height, colours, pixels }: PackedPicture): void {
    if (this.image?.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
      Object.assign(this.original, { width, height });
      Object.assign(this.canvas.dataset, { width, height });
    }
    const table = Uint32Array.from(colours, pixelOf);
    const out = new Uint32Array(this.image.data.buffer);
    for (let i = 0; i < out.length; i++) out[i] = table[pixels[i]];
    this.original.getContext('2d')?.putImageData(this.image, 0, 0);
    this.enlarge();
  }

  dispose(): void {
    this.observer.disconnect();
  }

  private enlarge(): void {
    const { canvas, image, size } = this;
    const context = canvas.getContext('2d');
    if (!image || !context) return;
    for (const side of ['width', 'height'] as const) {
      const length = image[side] * Math.max(1, Math.ceil((size[side] * devicePixelRatio) / image[side]));
      if (canvas[side] !== length) canvas[side] = length;
    }
    context.imageSmoothingEnabled = false;
    context.globalCompositeOperation = 'copy';
    context.drawImage(this.original, 0, 0, canvas.width, canvas.height);
  }
}
