// One file, so that all the journeys share one build of the page and one browser.
import './journeys/examples.js';
import './journeys/importing.js';
import './journeys/controls.js';
import './journeys/goals.js';
import './journeys/rules.js';
import './journeys/roads.js';
import './journeys/towns.js';
import './journeys/today.js';
import './journeys/map.js';
import './journeys/answer.js';
import './journeys/watch.js';
import './journeys/keeping.js';
import './journeys/exporting.js';
import './journeys/offline.js';
import './journeys/access.js';
import './journeys/million.js';
