// A certificate for 127.0.0.1 that is its own authority. Node can't make one, and openssl may be missing.
const crypto = require('node:crypto');

function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts) => der(0x30, ...parts);
const identifier = (hex) => der(0x06, Buffer.from(hex, 'hex'));

/** Gives `{ key, cert }` as PEM text. */
function certificate() {
  const { publicKey, privateKey } = crypto.generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdsaWithSha256 = sequence(identifier('2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(identifier('550403'), der(0x0c, crypto.randomUUID()))));
  const addresses = sequence(identifier('551d11'), der(0x04, sequence(der(0x87, [127, 0, 0, 1]))));
  const [version, serial] = [der(0xa0, der(0x02, [2])), der(0x02, [1])];
  const validity = sequence(der(0x17, '200101000000Z'), der(0x18, '99991231235959Z'));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const body = sequence(
    version,
    serial,
    ecdsaWithSha256,
    name,
    validity,
    name,
    key,
    der(0xa3, sequence(addresses)),
  );
  const signed = sequence(body, ecdsaWithSha256, der(0x03, [0], crypto.sign('sha256', body, privateKey)));
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: new crypto.X509Certificate(signed).toString(),
  };
}

module.exports = { certificate };
