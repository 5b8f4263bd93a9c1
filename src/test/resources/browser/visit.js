// Uses the report as a visitor would, searching for the word after '#', and logs what it sees.
{
  const saw = (what, value) => console.log(`saw ${what}: ${value}`);
  const all = selector => [...document.querySelectorAll(selector)];
  const ids = () => all('#table tbody td:first-child').map(cell => cell.textContent).join(' | ');

  all('#table th button').find(button => button.textContent === 'Shift').click();
  saw('sorted by shift', ids());

  const box = document.getElementById('search');
  box.value = location.hash.slice(1);
  box.dispatchEvent(new Event('input'));
  saw('found', ids());

  document.querySelector('#table td button').click();
  saw('opened', document.querySelector('dialog[open]').textContent.replace(/\s+/g, ' ').slice(0, 400));
  saw('sample sizes', all('dialog td:first-child').filter(cell => /^(OLS|GLS|Spectral)/i.test(cell.textContent)).length);
  saw('images', all('img').length);
  saw('requests', performance.getEntriesByType('resource').length);
}
