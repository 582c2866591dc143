global:
  scrape_interval: 2s

scrape_configs:
  - job_name: mock
    static_configs: [{ targets: ["mock:8080"] }]
  - job_name: crawler
    authorization: { credentials_file: demo-token }
    static_configs: [{ targets: ["crawler:8081"] }]
