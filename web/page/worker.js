// Runs the library away from the page. Each message is a state to analyse, and gets one answer.
import { Engine } from './engine.js';

let engine;

self.onmessage = ({ data: { module, state } }) => {
  try {
    engine ??= new Engine(module);
    self.postMessage({ result: engine.analyse(state) });
  } catch (error) {
    engine = undefined; // its memory may be in any state
    self.postMessage({ trouble: `The search failed: ${error.message}` });
  }
};
