// Serves the built playground until it is interrupted.
import { servePlayground } from './lib/serve-playground.mjs';

/** A browser keeps saved work by address, so the port stays the same unless it is taken. */
const USUAL_PORT = 8347;

const { url } = await servePlayground({ port: Number(process.env.PORT ?? USUAL_PORT) }).catch((error) => {
  console.error(`That port cannot be used (${error.code}), so work saved there will not show here.`);
  return servePlayground();
});
console.log(`The playground is at ${url}`);
