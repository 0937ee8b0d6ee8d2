import type { JSX } from 'preact';
import { formatExact } from '../model/format.ts';
import type { ClientEdit } from '../model/scenario.ts';
import { describeClient } from '../state/describe.ts';
import { editClient } from '../state/edits.ts';
import { model, scenario } from '../state/scenario.ts';
import { select } from '../state/view.ts';
import { NumberField } from '../ui/NumberField.tsx';

export function ClientFields({ index }: { index: number }): JSX.Element {
  const { data, clientEdits } = scenario.value;
  const client = model.value.clients[index];
  const edit: ClientEdit | undefined = clientEdits[index];
  const bind = (field: keyof ClientEdit, whenUnset: string) => ({
    value: edit?.[field],
    empty: client[field] === undefined ? whenUnset : formatExact(client[field]),
    onChange: (value: number | null) => editClient(index, { [field]: value ?? undefined }),
  });
  return (
    <>
      <p class="hint">{describeClient(index)}</p>
      <NumberField label="Demand" {...bind('demand', '1')} />
      <NumberField label="Penalty in all" {...bind('penalty', 'must serve')} />
      <NumberField label="Sites needed" whole min={1} max={1000} {...bind('connections', '1')} />
      <div class="buttons">
        {!data.facilities && (
          <button onClick={() => select({ kind: 'site', index })}>Site here</button>
        )}
        {edit && <button onClick={() => editClient(index, null)}>Reset customer</button>}
      </div>
    </>
  );
}
