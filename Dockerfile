ARG NODE_IMAGE=node:24-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json ./
COPY packages packages
# Nothing here needs an install script. Drop the flag if you add a package that does.
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM ${NODE_IMAGE}
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
WORKDIR /app
# The code belongs to root, so the application can write only to data/ and log/.
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/packages/keelson packages/keelson
COPY --from=build /app/dist dist
COPY package.json ./
COPY config config
COPY locales locales
COPY public public
COPY templates templates
RUN mkdir data log && chown node:node data log

USER node
VOLUME ["/app/data", "/app/log"]
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=6s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.PORT + '/health/ready').then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
# npm would not pass SIGTERM on.
CMD ["node", "dist/app/main.js"]
