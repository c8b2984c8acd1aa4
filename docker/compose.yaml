# One machine, with TLS. docs/hosting.md has the steps.
services:
  postgres:
    image: postgres:17
    command: [postgres, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Run make-env first}
      EUPNEA_DATABASE_PASSWORD: ${EUPNEA_DATABASE_PASSWORD:?}
      EUPNEA_DATABASE_OWNER_PASSWORD: ${EUPNEA_DATABASE_OWNER_PASSWORD:?}
      KEYCLOAK_DATABASE_PASSWORD: ${KEYCLOAK_DATABASE_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
      - ./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      retries: 60
    restart: unless-stopped

  keycloak:
    image: keycloak/keycloak:26.7.3
    command: [start, --import-realm]
    environment:
      KC_DB: postgres
      KC_DB_URL: jdbc:postgresql://postgres:5432/keycloak
      KC_DB_USERNAME: keycloak
      KC_DB_PASSWORD: ${KEYCLOAK_DATABASE_PASSWORD:?}
      KC_CACHE: local
      KC_HEALTH_ENABLED: "true"
      KC_HTTP_ENABLED: "true"
      KC_PROXY_HEADERS: xforwarded
      KC_HOSTNAME: https://${EUPNEA_HOST:?}
      KC_HOSTNAME_BACKCHANNEL_DYNAMIC: "true"
      # The realm's file refers to these.
      EUPNEA_SITE_URL: https://${EUPNEA_HOST:?}
      EUPNEA_KEYCLOAK_WEB_SECRET: ${EUPNEA_KEYCLOAK_WEB_SECRET:?}
      EUPNEA_KEYCLOAK_ADMIN_SECRET: ${EUPNEA_KEYCLOAK_ADMIN_SECRET:?}
      EUPNEA_OPERATOR_PASSWORD: ${EUPNEA_OPERATOR_PASSWORD:?}
    volumes:
      - ../infra/keycloak/realm.json:/opt/keycloak/data/import/eupnea-realm.json:ro
      - ../infra/keycloak/themes/eupnea:/opt/keycloak/themes/eupnea:ro
    depends_on:
      postgres: { condition: service_healthy }
    restart: unless-stopped

  eupnea:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    # Further settings, such as EUPNEA_SMTP_HOST, go here.
    environment:
      EUPNEA_SITE_URL: https://${EUPNEA_HOST:?}
      EUPNEA_DATABASE_URL: jdbc:postgresql://postgres:5432/eupnea
      EUPNEA_DATABASE_PASSWORD: ${EUPNEA_DATABASE_PASSWORD:?}
      EUPNEA_DATABASE_OWNER_PASSWORD: ${EUPNEA_DATABASE_OWNER_PASSWORD:?}
      EUPNEA_KEYCLOAK_URL: http://keycloak:8080
      EUPNEA_KEYCLOAK_PUBLIC_URL: https://${EUPNEA_HOST:?}
      EUPNEA_KEYCLOAK_WEB_SECRET: ${EUPNEA_KEYCLOAK_WEB_SECRET:?}
      EUPNEA_KEYCLOAK_ADMIN_SECRET: ${EUPNEA_KEYCLOAK_ADMIN_SECRET:?}
      EUPNEA_BLOBS_FOLDER: /var/lib/eupnea
      EUPNEA_BLOBS_MASTER_KEY: ${EUPNEA_BLOBS_MASTER_KEY:?}
    volumes:
      - recordings:/var/lib/eupnea
    cap_drop: [ALL]
    depends_on:
      postgres: { condition: service_healthy }
      keycloak: { condition: service_started }
    restart: unless-stopped

  proxy:
    image: caddy:2
    environment:
      EUPNEA_HOST: ${EUPNEA_HOST:?}
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    restart: unless-stopped

volumes:
  database:
  recordings:
  certificates:
