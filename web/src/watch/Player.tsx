import { Pause, Play, SkipBack, SkipForward } from 'lucide-preact';
import type { JSX, TargetedKeyboardEvent } from 'preact';
import { formatCost, formatNumber, formatShare } from '../model/format.ts';
import { siteLabel } from '../model/places.ts';
import { narrate } from '../replay/narrate.ts';
import type { Frame, Replay } from '../replay/replay.ts';
import { frame, isPlaying, position, seek, speed, togglePlaying, watched } from '../state/watch.ts';
import { Segmented } from '../ui/Choice.tsx';
import { IconButton } from '../ui/IconButton.tsx';

const CONTENDERS_SHOWN = 5;

/** The closed sites nearest to being paid for. */
function Contenders({ replay, now }: { replay: Replay; now: Frame }): JSX.Element | null {
  const contenders = replay.instance.openingCost
    .map((cost, site) => ({ site, share: Math.min(1, now.offered[site] / cost) }))
    .filter(({ site, share }) => share > 0 && !now.open.has(site))
    .sort((a, b) => b.share - a.share)
    .slice(0, CONTENDERS_SHOWN);
  if (contenders.length === 0) return null;
  return (
    <table class="contenders" aria-label="Sites closest to opening">
      <thead>
        <tr>
          <th scope="col">Closest to opening</th>
          <th scope="col">Opening cost offered</th>
        </tr>
      </thead>
      <tbody>
        {contenders.map(({ site, share }) => (
          <tr key={site}>
            <th scope="row">{siteLabel(watched.value.model.sites, site)}</th>
            <td class="band">
              <span style={{ '--share': share }} />
              {formatShare(share)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Player({ replay }: { replay: Replay }): JSX.Element | null {
  const now = frame.value;
  if (!now) return null;
  const { steps } = replay;
  const at = position.value;
  const openings = steps.flatMap((step, index) =>
    step.some(({ type }) => type === 'open' || type === 'close') ? index + 1 : [],
  );
  const sentence = narrate(now.latest, watched.value.model);
  const stepByKey = (event: TargetedKeyboardEvent<HTMLInputElement>): void => {
    const [back, on] = [Math.ceil(at) - 1, Math.floor(at) + 1];
    const to = { ArrowLeft: back, ArrowDown: back, ArrowRight: on, ArrowUp: on }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    seek(Math.max(0, Math.min(steps.length, to)));
  };
  return (
    <div class="player">
      <div class="buttons">
        <button class="primary play" onClick={togglePlaying}>
          {isPlaying.value ? <Pause /> : <Play />}
          {isPlaying.value ? 'Pause' : 'Play'}
        </button>
        <IconButton
          icon={SkipBack}
          label="Previous opening"
          onClick={() => seek(openings.findLast((step) => step < at) ?? 0)}
        />
        <IconButton
          icon={SkipForward}
          label="Next opening"
          onClick={() => seek(openings.find((step) => step > at) ?? steps.length)}
        />
        <Segmented
          label="Speed"
          value={String(speed.value)}
          options={[
            ['0.25', '¼×'],
            ['1', '1×'],
            ['4', '4×'],
          ]}
          onChange={(value) => (speed.value = Number(value))}
        />
      </div>
      <input
        type="range"
        aria-label="Moment"
        aria-valuetext={`Step ${Math.floor(at)} of ${steps.length}. ${sentence}`}
        max={steps.length}
        step="any"
        value={at}
        onInput={({ currentTarget }) => seek(currentTarget.valueAsNumber)}
        onKeyDown={stepByKey}
      />
      <p class="narration" data-testid="narration">
        {sentence}
      </p>
      <dl class="facts">
        <div>
          <dt>Offer for a unit</dt>
          <dd data-testid="offer">{formatCost(now.time)}</dd>
        </div>
        <div>
          <dt>Open sites</dt>
          <dd data-testid="replay-open">{formatNumber(now.open.size)}</dd>
        </div>
        <div>
          <dt>Still offering</dt>
          <dd data-testid="replay-growing">{formatNumber(now.growing.length)}</dd>
        </div>
      </dl>
      <Contenders replay={replay} now={now} />
    </div>
  );
}
