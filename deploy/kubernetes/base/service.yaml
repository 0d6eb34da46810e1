# Headless: the name stands for every ready pod, and clients balance their calls among them.
apiVersion: v1
kind: Service
metadata:
  name: strutwork
  labels:
    app.kubernetes.io/name: strutwork
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: strutwork
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
    - {name: metrics, port: 9464, targetPort: metrics}
