apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: eupnea-web }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: eupnea-web }
  minReplicas: 2
  maxReplicas: 24
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
---
# A queue keeps workers busy, so their CPU follows the morning's rush.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: eupnea-worker }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: eupnea-worker }
  minReplicas: 1
  maxReplicas: 24
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: eupnea-web }
spec:
  minAvailable: 1
  selector:
    matchLabels: { app: eupnea, role: web }
