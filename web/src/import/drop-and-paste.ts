/** Files can be dropped, and rows pasted, anywhere on the page. */
import { joinShapefiles } from '../reading/shapefile-parts.ts';
import { receive, receiveText } from '../state/importing.ts';
import { isTyping } from '../ui/typing.ts';

export const hasSeveralRows = (text: string): boolean => /\S\s*[\r\n]\s*\S/.test(text);

export const receiveFiles = (files: File[]): Promise<void> => joinShapefiles(files).then(receive);

const carriesFiles = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.includes('Files') ?? false;

export function listenForData(): void {
  const { classList } = document.documentElement;
  window.addEventListener('dragover', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    classList.add('dropping');
  });
  window.addEventListener('dragleave', () => classList.remove('dropping'));
  window.addEventListener('drop', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    classList.remove('dropping');
    void receiveFiles([...(event.dataTransfer?.files ?? [])]);
  });
  window.addEventListener('paste', (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    // A spreadsheet offers a picture of the cells too, so text comes first.
    const text = event.clipboardData.getData('text/plain');
    if (hasSeveralRows(text)) receiveText(text);
    else void receiveFiles([...event.clipboardData.files]);
  });
}
