// What a process measures about itself after its first load. Each is appended to classconf's program.
const { PARSE } = require('./programs');

const median = `(values) => values.sort((a, b) => a - b)[values.length >> 1]`;

/** A reload and the floor's read and parse, in turn. */
const reloads = (times) => `
  const timed = (work) => { const start = performance.now(); work(); return performance.now() - start; };
  const [reloads, parses] = [[], []];
  for (let round = 0; round < ${times}; round++) {
    reloads.push(timed(() => manager.reload()));
    parses.push(timed(() => ${PARSE}));
  }
  const median = ${median};
  console.log(JSON.stringify({ reloadMs: median(reloads), parseMs: median(parses), settings: manager.current }));`;

/** Reading a setting, a secret, and a plain object's property, each from two objects so that none is a constant. */
const reads = (times) => `
  const { Setting: Declare, ConfigManager: Manager } = require('classconf');
  class Login { user = 'app'; password = 'abc'; }
  for (const name of ['user', 'password']) Declare()(Login.prototype, name);
  const loaded = ['a', 'b'].map((user) => new Manager(Login).load({ overrides: { user, password: user } }));
  const plain = ['a', 'b'].map((user) => ({ user, password: user }));
  const reader = (name) => new Function('objects', \`let sum = 0; // \${Math.random()}
    for (let index = 0; index < ${times}; index++) sum += objects[index & 1].\${name}.length;
    return sum;\`);
  const nanoseconds = (objects, name) => {
    const read = reader(name);
    return (${median})(Array.from({ length: 9 }, () => {
      const start = performance.now();
      if (read(objects) !== ${times}) throw new Error('read a wrong value');
      return ((performance.now() - start) * 1e6) / ${times};
    }));
  };
  const [plainNs, settingNs, secretNs] = [nanoseconds(plain, 'user'), nanoseconds(loaded, 'user'), nanoseconds(loaded, 'password')];
  console.log(JSON.stringify({ plainNs, settingNs, secretNs, settings }));`;

module.exports = { reads, reloads };
