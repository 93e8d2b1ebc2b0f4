import { decodeText } from '../../src/formats/encoding';
import { reader } from './reading';

const samples = {
  yaml: '# c\na: "é😀"\nb: |-\n  x\n  y\n',
  json: '// c\n{"a": "é😀",\n"b": "x\\ny"}\n',
  toml: '# c\na = "é😀"\nb = """\nx\ny"""\n',
  ini: '; c\na = é😀\nb = x\n  y\n',
  dotenv: '# c\na=é😀\nb="x\ny"\n',
};

test.each(Object.entries(samples))(
  '%s reads the same in any encoding and with any line end',
  (format, sample) => {
    for (const lineBreak of ['\n', '\r\n', '\r']) {
      for (const mark of ['', '\ufeff']) {
        const text = mark + sample.replaceAll('\n', lineBreak);
        const wide = () => Buffer.from(text, 'utf16le');
        for (const content of [text, Buffer.from(text), wide(), wide().swap16()]) {
          expect(reader(format).read(content)).toEqual({ a: 'é😀', b: 'x\ny' });
        }
      }
    }
  },
);

test.each([
  ['Latin-1', Buffer.from('a: 1\nb: café', 'latin1'), 'file:2:7: is not valid UTF-8'],
  ['cut-off UTF-16', Buffer.from('\ufeffa\nb', 'utf16le').subarray(0, -1), 'file:2:1: is not valid UTF-16'],
  ['UTF-32', Buffer.from('fffe000061000000', 'hex'), 'UTF-32'],
  ['a NUL', Buffer.from(`${'a: 1\n'.repeat(9)}\0`), 'file:10:1: holds a NUL'],
])('%s is refused with its line', (_, bytes, message) => {
  expect(() => decodeText(bytes, 'file')).toThrow(message);
});

test('the replacement character itself is valid text', () => {
  expect(decodeText(Buffer.from('é\ufffd'), 'file')).toBe('é\ufffd');
});
