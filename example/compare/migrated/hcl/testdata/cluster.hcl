// A small web shop on a cluster scheduler.
region      = "eu-central"
datacenters = ["fra1", "fra2", "ams1"]

variable "replicas" {
  type    = number
  default = 3
}

variable "allowed_networks" {
  type    = list(string)
  default = ["192.0.2.0/24", "198.51.100.0/24"]
}

locals {
  owner = "storefront"
  labels = {
    team          = local.owner
    "cost-center" = 4410
    critical      = true
  }
}

job service "shop" {
  priority = 70
  labels   = merge(local.labels, { tier: "web", canary: false })

  update {
    max_parallel = 1
    healthy_for  = seconds(30)
    auto_revert  = true
  }

  group "frontend" {
    count = max(var.replicas, 2)

    network {
      port http { to = 8080 }
      port metrics { to = 9100 }
      allow = var.allowed_networks
    }

    task "server" {
      image = format("registry.example.com/shop:%s", var.release)
      args  = ["--listen", ":8080", "--log-format", "json",]
      env = {
        DATABASE = job.database.address,
        GREETING = "Grüß Gott,\n\"friend\"",
        PROXY    = null,
      }

      resources {
        cpu       = 0.75
        memory    = 512
        oom_score = -200
      }

      check "ready" {
        path     = "/healthz"
        interval = seconds(10)
        expect   = [200, 204]
      }
    }
  }

  /* The workers drain the order queue,
     and grow with its length. */
  group "workers" {
    count = 2

    scaling {
      min   = 1
      max   = 12
      steps = [
        { above = 100, add = 1 },
        { above = 1000, add = 4 },
        { below = 10, add = -1 },
      ]
    }

    task "orders" {
      image      = "registry.example.com/orders:2.8"
      depends_on = [job.database, job.queue]
      volumes    = []
      ephemeral {}
    }
  }
}

job batch "reindex" {
  schedule   = "0 4 * * *"
  overlap    = false
  started_at = now()
  retry { attempts = 3 delay = minutes(1.5) }
}

output "addresses" {
  value     = sort(flatten(job.shop.frontend.*.address))
  sensitive = false
}

output "summary" {
  value = { region = region, sites = length(datacenters), owner = upper(local.owner) }
}
