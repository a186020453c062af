# Writes each graph of a folder, given as N.vertices and N.edges, in the forms that R and its igraph export or print.
# A file is named N.LABELS.WHOLE.FORM, as in exports.py.
suppressMessages({
  library(igraph)
  library(Matrix)
})
folder <- commandArgs(TRUE)[1]

for (case in sub("\\.edges$", "", list.files(folder, "\\.edges$", full.names = TRUE))) {
  vertices <- type.convert(readLines(paste0(case, ".vertices"), encoding = "UTF-8"), as.is = TRUE)
  listed <- read.table(paste0(case, ".edges"))
  ends <- as.matrix(listed[1:2]) + 1
  path <- function(form, labels = "kept", whole = FALSE) paste(case, labels, whole, form, sep = ".")
  printed <- function(value, ...) writeLines(capture.output(value), path(...))

  pairs <- data.frame(from = vertices[ends[, 1]], to = vertices[ends[, 2]])
  numbered <- add_edges(make_empty_graph(length(vertices), directed = FALSE), t(ends))
  named <- set_vertex_attr(numbered, "name", value = as.character(vertices))
  adjacency <- function(graph) as_adjacency_matrix(graph, sparse = FALSE)
  tables <- list(
    "edges!" = list(pairs, "kept", FALSE),
    "weighted!" = list(cbind(pairs, weight = listed[[3]]), "kept", FALSE),
    "reordered" = list(pairs[rev(seq_len(nrow(pairs))), ], "kept", FALSE),
    "as_edgelist!" = list(as_edgelist(numbered), 1, FALSE),
    "named edgelist" = list(as_edgelist(named), "kept", FALSE),
    "data frame of a matrix" = list(data.frame(as_edgelist(named)), "kept", FALSE),
    "adjacency" = list(adjacency(named), "kept", TRUE),
    "numbered adjacency" = list(adjacency(numbered), "any", TRUE)
  )
  for (title in names(tables)) {
    table <- tables[[title]][[1]]
    file <- function(form) path(paste(form, title), tables[[title]][[2]], tables[[title]][[3]])
    doubtful <- function(form) sub("!$", "", file(form))
    write.csv(table, file("csv"))
    write.csv2(table, file("csv2"))
    write.csv(table, file("csv without row names"), row.names = FALSE)
    write.table(table, file("table"))
    write.table(table, file("table with tabs"), sep = "\t", quote = FALSE)
    write.table(table, file("table without row names"), row.names = FALSE)
    write.table(table, doubtful("table without column names"), col.names = FALSE)
    bare <- if (title == "adjacency") path("bare matrix", 0, TRUE) else doubtful("bare table")
    write.table(table, bare, col.names = FALSE, row.names = FALSE)
    writeLines(capture.output(table), doubtful("print"))
    dput(table, doubtful("dput"))
  }
  for (format in c("gml", "graphml", "dot")) write_graph(named, path(paste0(format, "!"), whole = TRUE), format)
  write_graph(numbered, path("pajek!", 1, TRUE), "pajek")
  write_graph(numbered, path("edgelist!", 0), "edgelist")
  writeMM(as_adjacency_matrix(numbered), path("writeMM!", 1, TRUE))
  write(t(ends), path("write", 1))
  saveRDS(named, path("rds"))
  printed(named, "print graph")
  printed(E(numbered), "print edges", 1)
  printed(as_adjacency_matrix(numbered), "print sparse", 1, TRUE)
}
