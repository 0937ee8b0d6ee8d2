// The page as a person uses it: by the names of things.
import { readFile } from 'node:fs/promises';
import { readProblem } from 'facility-location/io';
import { expect } from 'vitest';

export const PATIENCE_MS = 60_000;

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
export const numberIn = (text) => Number(text.replace('−', '-').replace(/[^\d.-]/g, ''));

export class Planner {
  constructor(page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A field's name ends in its unit, which callers leave out. */
  field(label) {
    return this.page.getByRole('textbox', { name: new RegExp(`^${label}`) });
  }

  text(testId) {
    return this.page.getByTestId(testId).innerText();
  }

  /** The card of the selected place. */
  get card() {
    return this.page.locator('.inspector');
  }

  settled() {
    return this.page.locator('[data-solving=false]').waitFor();
  }

  saved() {
    return this.page.locator('[data-save=saved]').waitFor();
  }

  async cost() {
    await this.settled();
    return Number(await this.page.getByTestId('total-cost').getAttribute('data-value'));
  }

  /** Unfolds the group that holds a control, if it is folded. */
  async reveal(label) {
    const named = new RegExp(`^${label}`);
    const control = this.page.getByLabel(named).or(this.page.getByText(named));
    await control.first().waitFor({ state: 'attached' });
    if (await this.field(label).isVisible()) return;
    const folded = this.page.locator('details:not([open])', { has: control });
    if ((await folded.count()) > 0) await folded.first().locator('summary').click();
  }

  async press(name) {
    await this.reveal(name);
    await this.button(name).click();
  }

  async tick(label) {
    await this.reveal(label);
    await this.page.getByRole('checkbox', { name: label }).check();
  }

  /** Adds a site to the list whose search box has this label. */
  async pickSite(label, name) {
    await this.reveal(label);
    await this.page.getByLabel(label).fill(name);
    await this.button(`Add ${name}`).click();
  }

  /** The goal's figure, in the data's units. */
  async headline() {
    await this.settled();
    return Number(
      await this.page.getByTestId('headline').locator('strong').getAttribute('data-value'),
    );
  }

  async set(label, value) {
    await this.reveal(label);
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
  }

  choose(name) {
    return this.page.getByRole('radio', { name }).check();
  }

  select(name, label) {
    return this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }

  unfold(title) {
    return this.page.locator('summary', { hasText: title }).click();
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  async example(name) {
    const title = await this.button(name).getAttribute('title');
    await this.button(name).click();
    await eventually(() => this.field('Scenario name').inputValue()).toBe(title);
  }

  /** The texts of the cells of a table's body. */
  async rows(name) {
    const table = this.page.getByRole('table', { name, exact: true });
    return table.evaluate(({ tBodies: [{ rows }] }) =>
      [...rows].map(({ cells }) => [...cells].map((cell) => cell.innerText.trim())),
    );
  }

  async openSites() {
    await this.settled();
    return (await this.rows('Sites'))
      .map(([name]) => name.replace(/(\s*(required|today))+$/, ''))
      .sort();
  }

  /** Gives files, as `{ name: content }`, to the import dialog, and waits for its preview. */
  async pick(files) {
    if (!(await this.page.locator('dialog').isVisible())) await this.button('Import data').click();
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Choose a file').click();
    await (
      await chooser
    ).setFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: '',
        buffer: Buffer.from(content),
      })),
    );
    await this.previewed();
  }

  previewed() {
    return this.page.locator('[data-reading=false] .file-head').waitFor();
  }

  async confirmImport() {
    await this.button('Import and solve').click();
    await this.page.locator('dialog').waitFor({ state: 'detached' });
    await this.settled();
  }

  async import(files) {
    await this.pick(files);
    await this.confirmImport();
  }

  async download(buttonName) {
    const download = this.page.waitForEvent('download');
    await this.button(buttonName).click();
    return readFile(await (await download).path(), 'utf8');
  }

  async problem() {
    return (await readProblem(await this.export('Problem (JSON)'))).data;
  }

  async export(title) {
    await this.settled();
    await this.button('Export').click();
    const content = await this.download(`Download ${title}`);
    await this.page.keyboard.press('Escape');
    return content;
  }

  async reload() {
    await this.settled();
    await this.saved();
    await this.page.reload();
    await this.settled();
  }

  /** Where the map draws a place listed in the table: it rings the place when selected. */
  async pixelOf(name) {
    await this.button(name).first().click();
    const ring = this.page.locator('.highlight');
    await ring.waitFor();
    const { x, y, width, height } = await ring.boundingBox();
    await this.page.keyboard.press('Escape');
    await ring.waitFor({ state: 'detached' });
    return [x + width / 2, y + height / 2];
  }

  /** How many pixels of the map's places have this colour, given as `#rrggbb`. */
  pixelsColoured(colour, selector = 'canvas.places', leastAlpha = 200) {
    return this.page
      .locator(selector)
      .last()
      .evaluate(
        (canvas, [wanted, alpha]) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const channels = [1, 3, 5].map((at) => parseInt(wanted.slice(at, at + 2), 16));
          let count = 0;
          for (let at = 0; at < data.length; at += 4) {
            if (
              data[at + 3] > alpha &&
              channels.every((value, c) => Math.abs(data[at + c] - value) < 4)
            )
              count++;
          }
          return count;
        },
        [colour, leastAlpha],
      );
  }
}

/** Playwright cannot drag from the desktop, so this sends the events that a browser would. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  for (const type of ['dragover', 'drop']) await page.dispatchEvent('main', type, { dataTransfer });
}
