import type { RequestHandler } from 'express';
import helmet from 'helmet';

/** helmet's headers. Those that demand HTTPS are sent only over HTTPS, where they cannot break a page. */
export function securityHeaders(): RequestHandler {
  const directives = { styleSrc: ["'self'", "'unsafe-inline'"], fontSrc: ["'self'", 'data:'] };
  const overHttps = helmet({ contentSecurityPolicy: { directives } });
  const overHttp = helmet({
    contentSecurityPolicy: { directives: { ...directives, upgradeInsecureRequests: null } },
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  });

  return function setSecurityHeaders(request, response, next) {
    (request.secure ? overHttps : overHttp)(request, response, next);
  };
}
