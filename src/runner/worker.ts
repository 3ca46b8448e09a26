/** The entry point of the threads on which users' programs run. Its bundle is made from job-loop.ts. */
import { CachedBundle } from './code-cache';

new CachedBundle('jobs').run();
