// One process of the fleet. It tells its parent of each load and each error, and ends when the parent does.
const { fleetManager } = require('./settings');

const manager = fleetManager(JSON.parse(process.argv[2]));
// The monotonic clock is the machine's, so the parent can subtract from it.
const tell = (event) =>
  process.send({ event, revision: manager.current.revision, at: process.hrtime.bigint() });

process.on('message', () => tell('current'));
manager.loadAsync().then(() => {
  manager.registerCallback('postLoad', () => tell('loaded'));
  manager.registerCallback('reloadError', (error) => tell(error.code ?? error.name));
  manager.watch();
  tell('loaded');
});
