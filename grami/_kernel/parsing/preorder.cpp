#include "preorder.hpp"

#include <stdexcept>

namespace grami {

PreorderTrees link_preorder(Codes items, Codes ends, uint32_t step_up) {
    PreorderTrees trees;
    std::vector<uint32_t> path;
    for (size_t tree = 0, next = 0; tree < ends.size(); ++tree) {
        if (ends[tree] < next || ends[tree] > items.size())
            throw std::invalid_argument("the ends do not fit the items");
        path.clear();
        for (const size_t first = next; next < ends[tree]; ++next) {
            if (path.empty() && (next > first || items[next] == step_up)) {
                trees.first_bad_tree = tree;
                return trees;
            }
            if (items[next] == step_up) {
                path.pop_back();
                continue;
            }
            const auto node = static_cast<uint32_t>(trees.labels.size());
            if (!path.empty()) trees.parents.push_back(path.back()), trees.children.push_back(node);
            trees.labels.push_back(items[next]);
            path.push_back(node);
        }
        trees.starts.push_back(static_cast<uint32_t>(trees.labels.size()));
    }
    return trees;
}

}  // namespace grami
