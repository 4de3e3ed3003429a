/* The cost of loading the libraries that platter-cli uses. */
int
main (void)
{
  return 0;
}
