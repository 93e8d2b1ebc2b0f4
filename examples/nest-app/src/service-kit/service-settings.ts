// This folder stands for a library that many services share. It knows nothing of the shop.
import { Nested, Setting } from 'classconf';

export class HttpSettings {
  @Setting({ doc: 'The address to listen on.' })
  host = '127.0.0.1';

  @Setting({ type: 'port', env: 'PORT', doc: 'The port to listen on; 0 picks a free one.' })
  port = 3000;
}

/** What every service has. An application extends it. */
export class ServiceSettings {
  @Setting({ doc: 'Shown by the health check.' })
  name = 'service';

  @Nested(() => HttpSettings, { restart: true })
  http!: HttpSettings;
}
