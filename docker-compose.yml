# Secrets and settings come from .env, which stays outside the image.
services:
  app:
    build: .
    restart: unless-stopped
    ports:
      - '${PORT:-3000}:3000'
    env_file: .env
    # These win over .env, whose own values are for running without a container.
    environment:
      NODE_ENV: production
      HOST: 0.0.0.0
      PORT: 3000
      LOG_LEVEL: ${LOG_LEVEL:-info}
      DATABASE_URL: postgres://app:${POSTGRES_PASSWORD:?set it in .env}@db/app
      # Without it, uploaded files are kept in the volume "data".
      STORAGE_URL: ${STORAGE_URL:-}
      SESSION_SECRET: ${SESSION_SECRET:?set it in .env}
      AUTH_REGISTRATION: ${AUTH_REGISTRATION:-}
    volumes:
      - data:/app/data
      - log:/app/log
    # Longer than http.shutdownSeconds.
    stop_grace_period: 20s
    depends_on:
      db:
        condition: service_healthy

  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: app
      POSTGRES_DB: app
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the socket answers already while the first start is still setting up.
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'app']
      interval: 2s
      retries: 30

volumes:
  data:
  log:
  database:
