# PostgreSQL, Keycloak, S3 and the secret named eupnea are yours to provide: see docs/hosting.md.
apiVersion: v1
kind: ConfigMap
metadata: { name: eupnea }
data:
  EUPNEA_SITE_URL: https://sleep.example.org
  EUPNEA_DATABASE_URL: jdbc:postgresql://postgres:5432/eupnea
  EUPNEA_KEYCLOAK_URL: https://sign-in.example.org
  EUPNEA_BLOBS_ENDPOINT: https://s3.example.org
  EUPNEA_BLOBS_BUCKET: eupnea
