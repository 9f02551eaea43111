// The entry of a worker process.
import { serveRequests } from '../runner/serve-requests.js';
import { loadTransform } from './bind-transform.js';

serveRequests(loadTransform);
