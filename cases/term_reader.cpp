#include "cases/term_reader.hpp"

#include <fmt/core.h>

namespace scree {
namespace {

double density_for(const yaml::Node& law, const yaml::Node& material) {
  const std::optional<yaml::Node> density = material.find("density");
  if (!density) law.fail("a law with a stress needs 'density' in the material");
  return density->positive();
}

term::SamosAt read_samosat(const yaml::Node& law) {
  law.with_keys({"r0", "kappa", "roughness", "b"});
  return {law.at("r0").non_negative(), law.at("kappa").positive(), law.at("roughness").positive(),
          law.at("b").positive()};
}

double read_mu2(const yaml::Node& law) {
  const double mu1 = law.at("mu1").non_negative();
  const double mu2 = law.at("mu2").number();
  if (mu2 <= mu1) law.at("mu2").fail(fmt::format("mu2 ({}) must be above mu1 ({})", mu2, mu1));
  return mu2;
}

term::MuI read_mu_i(const yaml::Node& law) {
  law.with_keys({"mu1", "mu2", "i0", "grain_size", "solid_fraction"});
  const yaml::Node fraction = law.at("solid_fraction");
  if (fraction.positive() > 1) fraction.fail("a solid fraction cannot be above 1");
  return {law.at("mu1").non_negative(), read_mu2(law), law.at("i0").positive(),
          law.at("grain_size").positive(), fraction.number()};
}

term::Pouliquen read_pouliquen(const yaml::Node& law) {
  law.with_keys({"mu1", "mu2", "beta", "length"});
  return {law.at("mu1").non_negative(), read_mu2(law), law.at("beta").positive(),
          law.at("length").positive()};
}

term::HerschelBulkley read_herschel_bulkley(const yaml::Node& law, const yaml::Node& material) {
  law.with_keys({"yield_stress", "consistency", "index"});
  return {law.at("yield_stress").non_negative(), law.at("consistency").positive(),
          law.at("index").positive(), density_for(law, material)};
}

void add_laws(const yaml::Node& material, std::vector<Term>& terms) {
  if (const auto density = material.find("density")) density->positive();
  if (const auto law = material.find("cohesion"); law && law->non_negative() > 0) {
    terms.emplace_back(term::Cohesion{law->number(), density_for(*law, material)});
  }
  if (const auto law = material.find("samosat")) terms.emplace_back(read_samosat(*law));
  if (const auto law = material.find("mu_i")) terms.emplace_back(read_mu_i(*law));
  if (const auto law = material.find("pouliquen")) terms.emplace_back(read_pouliquen(*law));
  if (const auto law = material.find("herschel_bulkley")) {
    terms.emplace_back(read_herschel_bulkley(*law, material));
  }
}

void add_sources(const yaml::Node& sources, std::vector<Term>& terms) {
  sources.with_keys({"rain", "entrainment"});
  if (const auto rain = sources.find("rain"); rain && rain->non_negative() > 0) {
    terms.emplace_back(term::Rain{rain->number()});
  }
  const std::optional<yaml::Node> node = sources.find("entrainment");
  if (!node) return;
  const auto rate = node->with_keys({"rate", "per_distance"}).find("rate");
  const auto per_distance = node->find("per_distance");
  if (!rate && !per_distance) node->fail("missing key 'rate' or 'per_distance'");
  const term::Entrainment source{rate ? rate->non_negative() : 0,
                                 per_distance ? per_distance->non_negative() : 0};
  if (source.rate > 0 || source.per_distance > 0) terms.emplace_back(source);
}

}  // namespace

std::vector<Term> read_further_terms(const yaml::Node& root) {
  std::vector<Term> terms;
  if (const auto material = root.find("material")) add_laws(*material, terms);
  if (const auto sources = root.find("sources")) add_sources(*sources, terms);
  return terms;
}

}  // namespace scree
