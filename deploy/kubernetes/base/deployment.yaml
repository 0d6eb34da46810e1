apiVersion: apps/v1
kind: Deployment
metadata:
  name: strutwork
  labels:
    app.kubernetes.io/name: strutwork
spec:
  replicas: 2
  # Clients are given time to find a new pod before an old one goes: the connection age and a
  # tenth, and the 30 s for which Java keeps a name.
  minReadySeconds: 100
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  selector:
    matchLabels:
      app.kubernetes.io/name: strutwork
  template:
    metadata:
      labels:
        app.kubernetes.io/name: strutwork
    spec:
      # Longer than the drain time, so that the server ends its own calls.
      terminationGracePeriodSeconds: 315
      # A Service named strutwork that has an address would set STRUTWORK_PORT to a URL.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: strutwork
      containers:
        - name: server
          image: strutwork
          args: [serve]
          env:
            # The memory limit leaves 2 GiB beside the heap: for the JVM, and 5 MiB a stream.
            - {name: STRUTWORK_JAVA_OPTS, value: "-Xmx6g"}
            - {name: STRUTWORK_MAX_STREAMS, value: "128"}
            - {name: STRUTWORK_ADDRESS, value: "0.0.0.0"}
            - {name: STRUTWORK_PORT, value: "50051"}
            - {name: STRUTWORK_HEALTH_PORT, value: "50052"}
            - {name: STRUTWORK_METRICS_ADDRESS, value: "0.0.0.0"}
            - {name: STRUTWORK_METRICS_PORT, value: "9464"}
            - {name: STRUTWORK_TLS_CERT, value: "/etc/strutwork/tls/tls.crt"}
            - {name: STRUTWORK_TLS_KEY, value: "/etc/strutwork/tls/tls.key"}
            - {name: STRUTWORK_TOKEN_FILE, value: "/etc/strutwork/tokens/tokens"}
            - {name: STRUTWORK_DRAIN_TIME, value: "300"}
            - {name: STRUTWORK_CONNECTION_AGE, value: "60"}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: health, containerPort: 50052}
            - {name: metrics, containerPort: 9464}
          # The kubelet probes in plain text, so it has a port of its own.
          startupProbe:
            grpc: {port: 50052}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          readinessProbe:
            grpc: {port: 50052, service: strutwork.v1.LatticeService}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          # Patient, since a full collection of the heap stops the JVM for seconds.
          livenessProbe:
            grpc: {port: 50052}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests:
              cpu: "4"
              memory: 8Gi
              ephemeral-storage: 20Gi
            limits:
              # The JVM counts its threads from this.
              cpu: "4"
              memory: 8Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tls, mountPath: /etc/strutwork/tls, readOnly: true}
            - {name: tokens, mountPath: /etc/strutwork/tokens, readOnly: true}
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: strutwork-tls, defaultMode: 0440}
        - name: tokens
          secret: {secretName: strutwork-tokens, defaultMode: 0440}
        # For node cells that spill, and native libraries. On disk: memory would count as the pod's.
        - name: scratch
          emptyDir: {sizeLimit: 20Gi}
