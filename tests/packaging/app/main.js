import { FacilityLocationError, setWorkerUrl } from 'facility-location';
import { readClients } from 'facility-location/io';
import { runChecks } from './checks.js';

function inOwnWorker() {
  const worker = new Worker(new URL('./own-worker.js', import.meta.url), { type: 'module' });
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ failed: message });
  });
}

const query = new URLSearchParams(location.search);

async function main() {
  if (query.has('worker')) setWorkerUrl(query.get('worker'));
  const outcome = await (query.has('own-worker') ? inOwnWorker() : runChecks());
  const { data } = await readClients('x,y\n1,2\n');
  const refused = await readClients('').catch((error) => error instanceof FacilityLocationError);
  return { ...outcome, read: [data[0].y, refused] };
}

main()
  .catch((error) => ({ failed: String(error) }))
  .then((outcome) => {
    const body = JSON.stringify(outcome);
    document.querySelector('output').textContent = body;
    if (query.has('report')) fetch(query.get('report'), { method: 'POST', mode: 'no-cors', body });
  });
