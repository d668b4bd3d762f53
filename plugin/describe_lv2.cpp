// Writes the Turtle files of the LV2 bundle into the current folder.
extern "C" void lv2_generate_ttl(const char* basename);

int main() { lv2_generate_ttl("aliascope"); }
