# Strutwork's replicas. See docs/replicas.md. These manifests have not run on a cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
images:
  # Build the Dockerfile, push it to your registry, and name it here.
  - name: strutwork
    newName: strutwork
    newTag: 0.1.0
