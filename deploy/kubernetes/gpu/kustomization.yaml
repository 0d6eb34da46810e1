# The same replicas with one NVIDIA GPU each. The cluster needs NVIDIA's device plugin and container
# toolkit, which bring the driver into the pod. These manifests have not run on a cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
patches:
  - path: deployment.yaml
