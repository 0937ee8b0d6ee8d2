import { buildEngine } from './engine.js';
import { ENGINE_FILE } from './paths.js';
import { ENGINE_TOOLS, ensureSystemPackages } from './prerequisites.js';

ensureSystemPackages(ENGINE_TOOLS);
buildEngine(ENGINE_FILE);
