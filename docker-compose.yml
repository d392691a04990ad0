# Postgres, the API and a worker. Put POSTGRES_PASSWORD (letters and digits) and any BLOCKYARD_ settings in .env.
# The first admin key is in the output of `docker compose logs api`.

x-blockyard: &blockyard
  build: .
  init: true
  restart: unless-stopped
  # Longer than BLOCKYARD_DRAIN_SECONDS, so that unfinished jobs go back to the queue in good order.
  stop_grace_period: 35s
  env_file: .env
  environment:
    DATABASE_URL: postgresql://blockyard:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres:5432/blockyard
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: blockyard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # By TCP, because the image's set-up answers on the socket before the real server is up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=blockyard]
      interval: 2s
      retries: 30

  api:
    <<: *blockyard
    command: [serve, --concurrency, "0"]
    ports:
      - 127.0.0.1:4000:4000
    healthcheck:
      test:
        [CMD, node, --eval, "fetch('http://127.0.0.1:4000/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *blockyard
    command: [worker]

volumes:
  postgres:
