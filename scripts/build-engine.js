import { buildEngine } from './engine.js';
import { ENGINE_FILE } from './paths.js';

buildEngine(ENGINE_FILE);
