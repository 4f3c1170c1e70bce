# A school's set-up, with HTTPS from Caddy. Put DOMAIN, SECRET_KEY and POSTGRES_PASSWORD
# (letters and digits only) in a file named .env, then: docker compose up --detach
x-site: &site
  build: .
  restart: unless-stopped
  init: true
  environment:
    RHYTHMAPP_URL: https://${DOMAIN:?}
    RHYTHMAPP_PROXIES: "1"
    RHYTHMAPP_SECRET_KEY: ${SECRET_KEY:?}
    RHYTHMAPP_DATABASE_URL: postgres://rhythmapp:${POSTGRES_PASSWORD:?}@postgres/rhythmapp
    RHYTHMAPP_BROKER_URL: redis://redis/0
  volumes:
    - data:/data
    - cache:/cache
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *site
    command: serve --host 0.0.0.0 --workers 0
  worker:
    <<: *site
    command: worker
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: rhythmapp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username rhythmapp
      interval: 5s
      retries: 20
  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", ""]
  caddy:
    image: caddy:2
    restart: unless-stopped
    command: caddy reverse-proxy --from ${DOMAIN:?} --to web:8000
    ports:
      - 80:80
      - 443:443
    volumes:
      - caddy:/data

volumes:
  cache:
  caddy:
  data:
  postgres:
