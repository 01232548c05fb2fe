version = 2

path "reports/*" {
  capabilities = ["read", "list"]
}

path "reports/drafts" {
  capabilities = ["create", "update"]
  limits       = { size = 1e6, ttl = hours(12) }
}
