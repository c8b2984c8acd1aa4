-- Runs once, when PostgreSQL first starts. The service's role owns nothing, so that row-level
-- security binds it.
\getenv owner_password EUPNEA_DATABASE_OWNER_PASSWORD
\getenv app_password EUPNEA_DATABASE_PASSWORD
\getenv keycloak_password KEYCLOAK_DATABASE_PASSWORD
create role eupnea_owner login password :'owner_password';
create role eupnea_app login password :'app_password';
create role keycloak login password :'keycloak_password';
create database eupnea owner eupnea_owner;
create database keycloak owner keycloak;
