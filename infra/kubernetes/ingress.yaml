# Your controller must allow bodies of 4,100 MB, and headers of 16 KB for the session cookie.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: eupnea
spec:
  tls:
    - { hosts: [sleep.example.org], secretName: eupnea-tls }
  rules:
    - host: sleep.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: eupnea, port: { name: http } }
          - path: /q
            pathType: Prefix
            backend:
              service: { name: eupnea-nowhere, port: { name: http } }
---
# Has no pods, so that health and metrics cannot be reached from outside.
apiVersion: v1
kind: Service
metadata:
  name: eupnea-nowhere
spec:
  ports:
    - { name: http, port: 8080 }
---
apiVersion: v1
kind: Service
metadata:
  name: eupnea
spec:
  selector: { app: eupnea, role: web }
  ports:
    - { name: http, port: 8080, targetPort: http }
