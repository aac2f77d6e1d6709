import assert from 'node:assert/strict';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { eventually } from './waiting';

/** The chart panel, as the browser shows it. */
export class Panel {
  readonly frame: FrameLocator;
  readonly result: Locator;
  readonly canvas: Locator;
  readonly slider: Locator;

  constructor(private readonly page: Page) {
    this.frame = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    this.result = this.frame.locator('.headline').first();
    this.canvas = this.frame.locator('canvas').first();
    this.slider = this.frame.locator('.handle').first();
  }

  button(name: string): Locator {
    return this.frame.getByRole('button', { name, exact: true }).first();
  }

  /** Clicks a toggle, and waits until it shows as pressed. */
  async switchOn(name: string): Promise<void> {
    await this.button(name).click();
    await this.frame.getByRole('button', { name, exact: true, pressed: true }).first().waitFor();
  }

  async shows(text: string | RegExp): Promise<void> {
    await this.result.filter({ hasText: text }).waitFor();
  }

  /**
   * Reads the drawing itself. For each column of pixels that has any colour, which axes and labels lack, gives
   * the height of the topmost such pixel as a share of the canvas.
   */
  async outline(): Promise<number[]> {
    return eventually(async () => {
      const heights = await this.canvas.evaluate((canvas: HTMLCanvasElement) => {
        const { width, height } = canvas;
        const pixels = canvas.getContext('2d')?.getImageData(0, 0, width, height).data ?? [];
        const tops = [];
        for (let x = 0; x < width; x++) {
          for (let y = 0; y < height; y++) {
            const at = 4 * (y * width + x);
            if (pixels[at + 3] < 40 || Math.abs(pixels[at] - pixels[at + 2]) < 60) continue;
            tops.push(1 - y / height);
            break;
          }
        }
        return tops;
      });
      assert.ok(heights.length > 100, 'The canvas is blank.');
      return heights;
    });
  }

  /** Drags the first bound by so many pixels at a time, until it reads `value`, and lets go. */
  async dragBoundTo(value: number, pixels = 8): Promise<void> {
    const { mouse } = this.page;
    await this.slider.hover();
    const box = await this.slider.boundingBox();
    assert.ok(box);
    const y = box.y + box.height / 2;
    let x = box.x + box.width / 2;
    await mouse.down();
    await eventually(async () => {
      const now = Number(await this.slider.getAttribute('aria-valuenow'));
      if (now !== value) await mouse.move((x += pixels * Math.sign(value - now)), y);
      assert.equal(now, value);
    });
    await mouse.up();
  }
}
