import { FileUp } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { receiveFiles } from './drop-and-paste.ts';

export function DropZone({ formats }: { formats: string }): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div class="drop-zone">
      <FileUp />
      <strong>Drop a file here</strong>
      <p class="hint">{formats}</p>
      <button onClick={() => picker.current?.click()}>Choose a file</button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          void receiveFiles([...(input.files ?? [])]);
          // Or the same file could not be chosen again after Cancel.
          input.value = '';
        }}
      />
    </div>
  );
}
