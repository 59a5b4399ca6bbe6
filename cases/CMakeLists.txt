scree_add_folder(cases)
target_link_libraries(scree_cases PUBLIC scree::support PRIVATE Boost::headers muparser::muparser)
