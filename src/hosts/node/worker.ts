/** The entry point of the threads on which users' programs run. Its bundle is made from jobs.ts. */
import { CachedBundle } from './code-cache';

new CachedBundle('jobs').run();
