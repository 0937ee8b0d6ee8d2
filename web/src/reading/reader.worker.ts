/** Runs the package's readers off the page's thread. */
import * as io from 'facility-location/io';
import { listsOf, type Fault, type Reply, type Request } from './protocol.ts';

const PART_LENGTH = 20_000;
const PROGRESS_STEP = 0.01;
/** Of the progress shown. The rest is for building the network and handing it over. */
const READING_SHARE = 0.7;

const send = (reply: Reply): void => postMessage(reply);

async function read({ reader, file, options }: Request): Promise<void> {
  let reported = 0;
  const report = (share: number): void => {
    if (share >= reported + PROGRESS_STEP) send({ type: 'progress', share: (reported = share) });
  };
  const onProgress = (share: number): void => report(READING_SHARE * share);
  const result = await (reader === 'readNetwork'
    ? io.readNetwork(file, { ...options, onProgress })
    : io[reader](file, options));
  const lists = listsOf(reader, result.data);
  const total = lists.reduce((sum, [, items]) => sum + items.length, 0);
  let sent = 0;
  for (const [list, items] of lists) {
    for (let at = 0; at < items.length; at += PART_LENGTH) {
      const part = items.slice(at, at + PART_LENGTH);
      send({ type: 'part', list, items: part });
      report(READING_SHARE + ((1 - READING_SHARE) * (sent += part.length)) / total);
    }
    items.length = 0;
  }
  send({ type: 'done', result });
}

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  read(data).catch(({ message, details, headers, columns, sheets }: Fault) =>
    send({ type: 'failed', fault: { message, details, headers, columns, sheets } }),
  );
});
