apiVersion: apps/v1
kind: Deployment
metadata:
  name: strutwork
spec:
  # An update must not wait for a spare GPU.
  strategy:
    rollingUpdate:
      maxSurge: 0
      maxUnavailable: 1
  template:
    spec:
      nodeSelector:
        kubernetes.io/arch: amd64
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
      containers:
        - name: server
          env:
            - {name: NVIDIA_DRIVER_CAPABILITIES, value: "compute,utility"}
            # Where some clusters put the driver.
            - {name: LD_LIBRARY_PATH, value: "/usr/local/nvidia/lib64"}
          resources:
            limits:
              nvidia.com/gpu: 1
