import { IsIP, Max, Min } from 'class-validator';
import { discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';

class Headers {
  @Setting({ type: mapOf('string') }) set: Record<string, string> = {};
}

class Plugin {
  @Setting() type!: string;
}

class UnixSocket extends Plugin {
  @Setting({ type: 'path' }) unixPath!: string;
}

class HttpProxy extends Plugin {
  @Setting() httpUser!: string;
  @Setting() httpPassword!: string;
}

class Socks5 extends Plugin {
  @Setting() username!: string;
  @Setting() password!: string;
}

class StaticFile extends HttpProxy {
  @Setting({ type: 'path' }) localPath!: string;
  @Setting() stripPrefix!: string;
}

class Forward extends Plugin {
  @Setting() localAddr!: string;
  @Setting({ optional: true }) hostHeaderRewrite?: string;
  @Nested(Headers, { optional: true }) requestHeaders?: Headers;
}

export class TlsForward extends Forward {
  @Setting({ type: 'path' }) crtPath!: string;
  @Setting({ type: 'path' }) keyPath!: string;
}

class VirtualNet extends Plugin {
  @Setting({ optional: true }) @IsIP() destinationIP?: string;
}

const plugins = discriminated('type', {
  unix_domain_socket: UnixSocket,
  http_proxy: HttpProxy,
  socks5: Socks5,
  static_file: StaticFile,
  https2http: TlsForward,
  https2https: TlsForward,
  tls2raw: TlsForward,
  http2https: Forward,
  http2http: Forward,
  virtual_net: VirtualNet,
});

class ProxyTransport {
  @Setting({ type: 'size', optional: true }) bandwidthLimit?: number;
  @Setting({ type: oneOf(['client', 'server']) }) bandwidthLimitMode = 'client';
  @Setting() useEncryption: boolean = false;
  @Setting() useCompression: boolean = false;
  @Setting({ type: oneOf(['v1', 'v2']), optional: true }) proxyProtocolVersion?: string;
}

class LoadBalancer {
  @Setting() group!: string;
  @Setting({ secret: true }) groupKey!: string;
}

class Header {
  @Setting() name!: string;
  @Setting() value!: string;
}

class HealthCheck {
  @Setting({ type: oneOf(['tcp', 'http']) }) type!: string;
  @Setting({ type: 'duration', unit: 's' }) timeoutSeconds = 3;
  @Setting({ type: 'duration', unit: 's' }) intervalSeconds = 10;
  @Setting({ type: 'integer' }) @Min(1) maxFailed = 1;
  @Setting({ optional: true }) path?: string;
  @Nested(listOf(Header)) httpHeaders!: Header[];
}

class NatTraversal {
  @Setting() disableAssistedAddrs: boolean = false;
}

class Proxy {
  @Setting() name!: string;
  @Setting() type!: string;
  @Setting() @IsIP() localIP: string = '127.0.0.1';
  @Setting({ type: 'port', optional: true }) localPort?: number;
  @Setting({ type: mapOf('string') }) metadatas: Record<string, string> = {};
  @Setting({ type: mapOf('string') }) annotations: Record<string, string> = {};
  @Nested(ProxyTransport) transport!: ProxyTransport;
  @Nested(LoadBalancer, { optional: true }) loadBalancer?: LoadBalancer;
  @Nested(HealthCheck, { optional: true }) healthCheck?: HealthCheck;
  @Nested(plugins, { optional: true }) plugin?: Plugin;
}

export class PortProxy extends Proxy {
  @Setting({ type: 'port' }) remotePort!: number;
}

class DomainProxy extends Proxy {
  @Setting({ type: listOf('string') }) customDomains!: string[];
  @Setting({ optional: true }) subdomain?: string;
}

export class WebProxy extends DomainProxy {
  @Setting({ optional: true }) httpUser?: string;
  @Setting({ optional: true }) httpPassword?: string;
  @Setting({ type: listOf('string') }) locations: string[] = [];
  @Setting({ optional: true }) hostHeaderRewrite?: string;
  @Nested(Headers) requestHeaders!: Headers;
  @Nested(Headers) responseHeaders!: Headers;
}

class MuxProxy extends DomainProxy {
  @Setting({ type: oneOf(['httpconnect']) }) multiplexer!: string;
}

class SecretProxy extends Proxy {
  @Setting() secretKey!: string;
  @Setting({ type: listOf('string') }) allowUsers: string[] = [];
}

class PeerProxy extends SecretProxy {
  @Nested(NatTraversal) natTraversal!: NatTraversal;
}

class Visitor {
  @Setting() name!: string;
  @Setting({ optional: true }) serverUser?: string;
  @Setting() serverName!: string;
  @Setting() secretKey!: string;
  @Setting() @IsIP() bindAddr: string = '127.0.0.1';
  @Setting({ type: 'integer' }) @Min(-1) @Max(65_535) bindPort!: number;
  @Nested(plugins, { optional: true }) plugin?: Plugin;
}

export class PeerVisitor extends Visitor {
  @Setting() keepTunnelOpen: boolean = false;
  @Setting({ type: 'integer' }) maxRetriesAnHour = 8;
  @Setting({ type: 'duration', unit: 's' }) minRetryInterval = 90;
  @Nested(NatTraversal) natTraversal!: NatTraversal;
}

class Log {
  @Setting() to!: string;
  @Setting({ type: oneOf(['trace', 'debug', 'info', 'warn', 'error']) }) level!: string;
  @Setting({ type: 'integer' }) maxDays!: number;
  @Setting() disablePrintColor!: boolean;
}

class Auth {
  @Setting({ type: oneOf(['token', 'oidc']) }) method!: string;
  @Setting() token!: string;
}

class WebServer {
  @Setting() @IsIP() addr!: string;
  @Setting({ type: 'port' }) port!: number;
  @Setting() user!: string;
  @Setting() password!: string;
  @Setting() pprofEnable!: boolean;
}

class Tls {
  @Setting() enable!: boolean;
}

class Transport {
  @Setting({ type: 'integer' }) poolCount!: number;
  @Setting({ type: oneOf(['tcp', 'kcp', 'quic', 'websocket', 'wss']) }) protocol!: string;
  @Setting() @IsIP() connectServerLocalIP!: string;
  @Nested(Tls) tls!: Tls;
}

const proxies = discriminated('type', {
  tcp: PortProxy,
  udp: PortProxy,
  http: WebProxy,
  https: DomainProxy,
  tcpmux: MuxProxy,
  stcp: SecretProxy,
  xtcp: PeerProxy,
});

export class Frpc {
  @Setting() clientID!: string;
  @Setting() user!: string;
  @Setting() serverAddr!: string;
  @Setting({ type: 'port' }) serverPort!: number;
  @Setting() loginFailExit!: boolean;
  @Setting({ type: 'size' }) udpPacketSize!: number;
  @Setting({ type: mapOf('string') }) metadatas!: Record<string, string>;
  @Nested(Log) log!: Log;
  @Nested(Auth) auth!: Auth;
  @Nested(WebServer) webServer!: WebServer;
  @Nested(Transport) transport!: Transport;
  @Nested(listOf(proxies)) proxies!: Proxy[];
  @Nested(listOf(discriminated('type', { stcp: Visitor, xtcp: PeerVisitor }))) visitors!: Visitor[];
}
