apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: strutwork
  labels:
    app.kubernetes.io/name: strutwork
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: strutwork
