# From the repository's root, with the settings in .env: docker compose -f deploy/compose.yaml up -d --build
name: posadka

services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: ../.env
    environment:
      POSADKA_DB: /data/posadka.db
      POSADKA_WEBHOOK_HOST: 0.0.0.0
    volumes:
      - data:/data
    # For webhook mode, behind the host's HTTPS proxy:
    # ports: ["127.0.0.1:8080:8080"]
    # A second copy stays idle: were it to exit, it would be restarted without end.
    command: [run, --stand-by]
    restart: unless-stopped
    init: true
    # The bot takes up to 20 s to finish the work in hand.
    stop_grace_period: 40s
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # With room for the worker that reads photos.
    mem_limit: 1g
    logging:
      driver: local

volumes:
  data:
